"""Sign-in through the plant's OpenID Connect provider. Only `flow` and `id_token` import the `oidc` extra."""
