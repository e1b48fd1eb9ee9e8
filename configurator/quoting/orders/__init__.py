"""What has been ordered of a quote, and how a purchase order compares with it."""
