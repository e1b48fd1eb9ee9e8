"""One Lark grammar for each numbering scheme."""
