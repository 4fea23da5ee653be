"""`fit`: a life law from the depot's own records."""
