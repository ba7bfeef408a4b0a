# nbs/_quarto.yml is a link to this file. Paths are relative to nbs/, which is staged in _proc/.
project:
  type: website
  output-dir: _docs
  resources:
    - assets/*.js
    - assets/*.css
    - assets/*.zip

quarto-required: ">=1.7"

execute:
  enabled: false

format:
  html:
    # Read Markdown as JupyterLab does: "(1)" starts no list, and "@" no citation.
    from: markdown-fancy_lists-example_lists-citations+lists_without_preceding_blankline
    theme: # Quarto reads the defaults of a list from its end
      light: [default, assets/theme/front.scss, assets/theme/text.scss, assets/theme/frame.scss, assets/theme/light.scss]
      dark: [default, assets/theme/front.scss, assets/theme/text.scss, assets/theme/frame.scss, assets/theme/dark.scss]
    respect-user-color-scheme: true
    css:
      - assets/dark-figures.css
    include-in-header: assets/head.html
    filters:
      - path: assets/maths.lua
        at: pre-finalize
    html-table-processing: none
    highlight-style: a11y
    toc: true
    grid:
      sidebar-width: 270px
      body-width: 760px
      margin-width: 220px

website:
  title: gppm
  description: The Hungarian method, generalized to linear algebra. A book that runs, and a library that proves its answers.
  favicon: assets/logo.svg
  open-graph: true
  search:
    keyboard-shortcut: ["/"]
  page-navigation: true
  bread-crumbs: true
  navbar:
    logo: assets/logo.svg
    logo-alt: The front page
    left:
      - text: Book
        href: paper/00_tour.ipynb
      - text: Guides
        href: guide/tutorial.ipynb
      - text: API
        href: guide/api.ipynb
      - text: Internals
        href: library/01_errors.ipynb
  sidebar:
    - title: The book
      style: docked
      contents:
        - paper/00_tour.ipynb
        - section: I. The problem and its proofs
          contents:
            - paper/01_problem.ipynb
            - paper/02_matching.ipynb
            - paper/03_duality.ipynb
        - section: II. Finding a path
          contents:
            - paper/04_paths.ipynb
            - paper/05_search.ipynb
        - section: III. Augmenting along it
          contents:
            - paper/06_propagation.ipynb
            - paper/07_outer_paths.ipynb
            - paper/08_invariants.ipynb
            - paper/09_initial_stage.ipynb
            - paper/10_base_case.ipynb
            - paper/11_violations.ipynb
            - paper/12_inner_step.ipynb
            - paper/13_augmentation.ipynb
        - section: IV. The result
          contents:
            - paper/14_algorithm.ipynb
            - paper/15_minors.ipynb
        - section: V. To look up
          contents:
            - paper/16_errata.ipynb
            - paper/17_notation.ipynb
            - paper/18_references.ipynb
    - title: Guides
      contents:
        - section: In the browser
          contents:
            - guide/puzzles.ipynb
            - guide/try.ipynb
        - section: The library
          contents:
            - guide/tutorial.ipynb
            - guide/formats.ipynb
            - guide/performance.ipynb
        - section: Applications
          contents:
            - guide/control.ipynb
            - guide/assignment.ipynb
            - guide/matroids.ipynb
        - guide/development.ipynb
    - title: API
      contents:
        - guide/api.ipynb
        - auto: guide/api/*
    - title: Internals
      collapse-level: 1
      contents: library/**
