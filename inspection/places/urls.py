from django.urls import URLPattern, path

from gaugetrack.directory.models import Holder, Listed, Shop
from gaugetrack.web.api import routes
from inspection.places import views
from inspection.places.api import BadgeViewSet, HolderViewSet, ShopViewSet


def _list_pages(kind: str, model: type[Listed]) -> list[URLPattern]:
    return [
        path(f"{kind}s/", views.listing, {"model": model}, name=f"{kind}s"),
        path(f"{kind}s/<int:pk>/rename/", views.rename, {"model": model}, name=f"{kind}-rename"),
        path(f"{kind}s/<int:pk>/merge/", views.merge, {"model": model}, name=f"{kind}-merge"),
        path(f"{kind}s/<int:pk>/release/", views.release, {"model": model}, name=f"{kind}-release"),
    ]


pages = [
    *_list_pages("shop", Shop),
    *_list_pages("holder", Holder),
    path("shops/<int:pk>/", views.shop_page, name="shop"),
    path("holders/<int:pk>/", views.holder_page, name="holder"),
    path("badges/add/", views.add_badge, name="badge-add"),
    path("badges/<int:pk>/remove/", views.remove_badge, name="badge-remove"),
]
api = [
    *routes("shops", ShopViewSet, "shop"),
    *routes("holders", HolderViewSet, "holder"),
    *routes("badges", BadgeViewSet, "badge"),
]
