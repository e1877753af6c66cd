- seat
#! 1:1: this file is a list
