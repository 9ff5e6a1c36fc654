"""Edge filters, and the lines along their crests."""
