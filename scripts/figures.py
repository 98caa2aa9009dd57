"""The look that all pictures share."""

import io
from pathlib import Path

from matplotlib.figure import Figure
from PIL import Image

# Told apart by readers with any common colour blindness.
COLOURS = {"pccu": "#0072b2", "ld-pccu": "#e69f00", "ai-weno": "#cc3377", "ld-hancock": "#009e73"}
DOTS_PER_INCH = 100


def new_figure(width: int, height: int) -> Figure:
    """Its size is in pixels."""
    inches = (width / DOTS_PER_INCH, height / DOTS_PER_INCH)
    return Figure(figsize=inches, dpi=DOTS_PER_INCH, layout="constrained")


def render(figure: Figure) -> Image.Image:
    file = io.BytesIO()
    figure.savefig(file, format="png")
    return Image.open(file)


def save_colour(image: Image.Image, path: Path) -> None:
    """With a palette, which makes the file a third of the size."""
    palette = image.convert("RGB").quantize(256, Image.Quantize.MEDIANCUT)
    palette.save(path, optimize=True)


def save_grey(image: Image.Image, path: Path) -> None:
    """With 52 greys, which look the same as 256 and compress far better."""
    image.convert("L").point(lambda grey: 5 * round(grey / 5)).save(path, optimize=True)
