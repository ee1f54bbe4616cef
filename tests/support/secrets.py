"""The secrets that tests run with."""

SECRET_KEY = "test-only-0123456789abcdefghijklmnopqrstuv"
ADMIN_KEY = "test-admin-0123456789abcdefghijklmnopqrstuv"
STRIPE_KEY = "sk_test_0123456789abcdefghijklmn"
WEBHOOK_SECRET = "whsec_0123456789abcdefghijklmnopqrstuv"
