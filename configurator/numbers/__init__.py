"""The shape of part numbers: cleaning, parsing and generating by a Lark grammar."""
