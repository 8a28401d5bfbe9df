# Conda supplies Python, and pip the packages at the versions in constraints.txt:
#   conda env create -f environment.yml && conda activate swlib && pip install -c constraints.txt .
# binder/environment.yml is a copy of this file.
name: swlib
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
