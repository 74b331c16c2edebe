shapespline_library(kernel)
