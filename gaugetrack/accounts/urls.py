from django.urls import URLPattern, path

from gaugetrack.accounts.views import account, language, provider, signing_in, tokens, users

pages: list[URLPattern] = [
    path("sign-in/", signing_in.sign_in, name="sign-in"),
    path("sign-in/provider/", provider.depart, name="provider-sign-in"),
    path("sign-in/provider/return/", provider.come_back, name="provider-return"),
    path("sign-in/provider/join/", provider.join, name="provider-join"),
    path("sign-out/", signing_in.sign_out, name="sign-out"),
    path("first-admin/", signing_in.first_admin, name="first-admin"),
    path("language/", language.choose_language, name="language"),
    path("account/", account.account, name="account"),
    path("tokens/<int:pk>/revoke/", tokens.token_revoke, name="token-revoke"),
    path("users/", users.user_list, name="users"),
    path("users/add/", users.user_add, name="user-add"),
    path("users/<int:pk>/", users.user_detail, name="user"),
]
api: list[URLPattern] = []
