items: &loop {seat: *loop}
#! 1:21: no finished anchor
