"""The only importer of the Stripe SDK: account guard, pacing, sorting of failures."""
