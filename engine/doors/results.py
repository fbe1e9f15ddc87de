"""Verifying a plan, and explaining its results."""

from ..checks.rows import SEVERITY
from ..checks.titles import CHECK_TITLES, check_title
from ..results.case_view import CaseView, Forces, case_view, nearest_case, view_of, wind_rose
from ..results.early_failures import EarlyFailures
from ..results.explain import Sheet, UtilisationByWind, sheets, tide_profiles, utilisation_by_wind
from ..results.load_sources import Features, holders, load_sources
from ..results.plain_text import feature_name
from ..results.profiles import Profile
from ..results.remedies import remedies
from ..results.results import Results
from ..results.rounding import ratio_text, rounded_down, utilisation_text
from ..results.scenario_text import scenario_title
from ..results.summary import export_caution, plan_status, summary_text, totals, verdict
from ..verify import Early, reverify, verify
