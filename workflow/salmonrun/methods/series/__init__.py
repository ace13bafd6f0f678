"""Stocks' series of spawners and recruits, from the forms in which agencies keep them."""
