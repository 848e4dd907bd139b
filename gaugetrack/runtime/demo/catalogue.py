"""What the invented plant has. Shops and makers scale a gauge's life; a marking gives its usual length."""

from dataclasses import dataclass
from decimal import Decimal

from gaugetrack.registry.drawing import DrawingSize
from standards.limits import Wears

STORE = "Tool store"
SHOPS = {"Cast-iron line": 0.6, "Machining 1": 1.0, "Machining 2": 1.2, "Assembly": 1.9}
MAKERS = {"Own toolroom": 0.55, "Supplier A": 1.0, "Supplier B (carbide)": 1.6}
JOBS = ("Housing 4410", "Shaft 2207", "Flange 1830", "Cover 5102", "Lead screw 7740", "Gear 3315")
POSTS = ("Setter, shift 1", "Setter, shift 2", "Final inspection post")


@dataclass(frozen=True)
class Article:
    designation: str
    workplaces: int
    life_days: int
    spares: int
    drawing_sizes: tuple[DrawingSize, ...] = ()


_SLOT_GAUGE = (
    DrawingSize("GO", Decimal("14.004"), Decimal("14.010"), wear_limit=Decimal("13.996")),
    DrawingSize("NOGO", Decimal("14.067"), Decimal("14.073"), wears=Wears.DOWN),
)

ARTICLES = (
    Article("8H7", 20, 620, 3),
    Article("12H8", 18, 900, 3),
    Article("20H7", 26, 760, 3),
    Article("25H7", 32, 700, 4),
    Article("32H9", 14, 1300, 2),
    Article("50H11", 10, 2000, 2),
    Article("16h6", 16, 900, 2),
    Article("25g6", 14, 1000, 2),
    Article("40f7", 12, 1400, 2),
    Article("M8-6H", 22, 520, 3),
    Article("M12x1.5-6H", 20, 680, 3),
    Article("M20x1.5-6H", 12, 1000, 2),
    Article("M10-6g", 14, 900, 2),
    Article("M16-6g", 10, 1200, 3),
    Article("Tr32x6-7H", 10, 1100, 1),
    Article("Tr40x7-7e", 8, 1400, 2),
    Article("keyway-plug 25H7 8JS9", 12, 950, 1),
    Article("keyway-prism 25 8N9", 8, 1300, 2),
    Article("depth 50h11 scheme=1", 10, 1700, 2),
    Article("depth 100 +0.2 -0.2 scheme=3", 6, 2000, 1),
    Article("Slot gauge, drawing 8154-0412", 2, 800, 0, _SLOT_GAUGE),
)
