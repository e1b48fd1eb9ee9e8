"""Looking after a price book: finding a price, changing one, comparing two books and writing one out."""
