#! 1:1: this file is empty
