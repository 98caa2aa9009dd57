"""Reads the runs that files.rs makes, with VTK's and NumPy's own readers."""

import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLImageDataReader, vtkXMLRectilinearGridReader

LOW = [-1 / 3, 0.1, 5.0]
HIGH = [1.0, 2.0, 6.0]
CELLS = [7, 5, 3]


def check_frame(path: Path, time: float, dimensions: int) -> None:
    """The three formats hold the same bits, on the grid of the case."""
    table = np.genfromtxt(path.with_suffix(".csv"), delimiter=",", names=True)
    array = np.load(path.with_suffix(".npy"))
    assert array.shape == tuple(reversed(CELLS[:dimensions]))
    assert_array_equal(array.ravel(), table)

    is_image = path.suffix == ".vti"
    reader = vtkXMLImageDataReader() if is_image else vtkXMLRectilinearGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    image = reader.GetOutput()
    assert image.GetNumberOfCells() == array.size
    assert image.GetFieldData().GetArray("TimeValue").GetValue(0) == time
    for name in array.dtype.names[dimensions:]:
        values = vtk_to_numpy(image.GetCellData().GetArray(name))
        assert_array_equal(values, table[name])

    boxes = np.array([image.GetCell(cell).GetBounds() for cell in range(array.size)])
    for axis, name in enumerate("xyz"[:dimensions]):
        if is_image:
            assert image.GetOrigin()[axis] == LOW[axis]
            assert image.GetSpacing()[axis] == (HIGH[axis] - LOW[axis]) / CELLS[axis]
        centres = boxes[:, 2 * axis : 2 * axis + 2].mean(axis=1)
        assert_allclose(centres, table[name], atol=1e-14, rtol=0)

    if time == 0:
        ramp = sum(10**axis * array["xyz"[axis]] for axis in range(dimensions))
        initial = {
            "rho": 2 + ramp,
            "u": 0.5,
            "p": 3 - array["x"],
            "gamma": 1.4,
            "pi_inf": 2,
            "Öl": 1.0 * (array["x"] > 0),
        }
        for name, expected in initial.items():
            assert_allclose(array[name], expected, rtol=1e-13)


def main() -> None:
    """Each argument is a folder, with one dimension more than the last, and a stretched twin."""
    count = 0
    for dimensions, name in enumerate(sys.argv[1:], start=1):
        for folder in (Path(name), Path(f"{name}-stretched")):
            series = ElementTree.parse(folder / "frames.pvd").findall("Collection/DataSet")
            times = [float(frame.attrib["timestep"]) for frame in series]
            assert times == [0, 1 / 30, 0.1]
            for frame, time in zip(series, times, strict=True):
                check_frame(folder / frame.attrib["file"], time, dimensions)
                count += 1
    print(f"read {count} frames")


if __name__ == "__main__":
    main()
