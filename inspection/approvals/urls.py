from django.urls import path

from inspection.approvals import api as routes
from inspection.approvals import views

pages = [
    path("approvals/", views.waiting_list, name="approvals"),
    path("approvals/rule/", views.rule, name="approval-rule"),
    path("inspections/<int:pk>/approve/", views.approve, name="inspection-approve"),
]
api = [
    path("approvals/", routes.ApprovalList.as_view(), name="approvals"),
    path("approvals/waiting/", routes.WaitingList.as_view(), name="approvals-waiting"),
    path("approvals/rule/", routes.RuleView.as_view(), name="approval-rule"),
]
