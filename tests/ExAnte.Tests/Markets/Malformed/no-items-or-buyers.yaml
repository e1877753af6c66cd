items: {}
buyers: []
#! 1:8: items: the mapping is empty
#! 2:9: buyers: the list is empty
