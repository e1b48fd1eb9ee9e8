"""The sales desk: the work that draws on the kept prices, customers and settings together."""
