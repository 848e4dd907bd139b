from django.urls import path

from gaugetrack.web.api import routes
from inspection.lifecycle import views
from inspection.lifecycle.api import LoanViewSet, MoveViewSet, ReviewViewSet

pages = [
    path("store/", views.store, name="store"),
    path("store/<int:pk>/issue/", views.issue, name="gauge-issue"),
    path("store/<int:pk>/return/", views.take_back, name="gauge-return"),
    path("gauges/<int:pk>/move/<slug:action>/", views.move, name="gauge-move"),
    path("reviews/", views.review_list, name="reviews"),
    path("reviews/<int:pk>/", views.review_page, name="review"),
]
api = [
    *routes("loans", LoanViewSet, "loan"),
    *routes("moves", MoveViewSet, "move"),
    *routes("reviews", ReviewViewSet, "review"),
]
