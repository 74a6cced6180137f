"""The web pages of a draft or a posted version."""
