from django.urls import path

from gaugetrack.web.api import routes
from inspection.lifecycle import counter, set_views, views
from inspection.lifecycle.api import LoanViewSet, MoveViewSet, ReviewViewSet
from inspection.lifecycle.set_api import SetViewSet

pages = [
    path("store/", counter.store, name="store"),
    path("store/<int:pk>/issue/", counter.issue, name="gauge-issue"),
    path("store/<int:pk>/return/", counter.take_back, name="gauge-return"),
    path("gauges/<int:pk>/move/<slug:action>/", views.move, name="gauge-move"),
    path("gauges/<int:pk>/set/join/", set_views.join, name="set-join"),
    path("gauges/<int:pk>/set/part/", set_views.part, name="set-part"),
    path("reviews/", views.review_list, name="reviews"),
    path("reviews/<int:pk>/", views.review_page, name="review"),
]
api = [
    *routes("loans", LoanViewSet, "loan"),
    *routes("sets", SetViewSet, "set"),
    *routes("moves", MoveViewSet, "move"),
    *routes("reviews", ReviewViewSet, "review"),
]
