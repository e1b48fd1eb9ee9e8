"""One page of facts about one exact brake."""
