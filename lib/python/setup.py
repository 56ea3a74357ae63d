# There is no pyproject.toml, since with one pip would not build without a network.
from setuptools import setup

setup(
    name="lcdfb",
    version="1.7.0",
    description="Draw on the LCD and OLED panels of lcdfbd",
    packages=["lcdfb"],
    package_data={"lcdfb": ["py.typed"]},
    python_requires=">=3.9",
    extras_require={"pillow": ["Pillow>=9.1"], "luma": ["luma.core"]},
    zip_safe=False,
)
