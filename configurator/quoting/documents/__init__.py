"""What a customer is sent, in a seller's words."""
