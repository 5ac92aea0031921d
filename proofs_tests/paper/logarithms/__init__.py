"""The logarithms on which every budget rests."""
