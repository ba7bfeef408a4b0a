# nbs/_quarto.yml is a link to this file. Paths are relative to nbs/, which is staged in _proc/.
project:
  type: website
  output-dir: _docs
  resources:
    - assets/*.js
    - assets/*.css
    - assets/*.zip

execute:
  enabled: false

format:
  html:
    # Read Markdown as JupyterLab does: "(1)" starts no list, and "@" no citation.
    from: markdown-fancy_lists-example_lists-citations+lists_without_preceding_blankline
    theme:
      light: default
      dark: slate
    respect-user-color-scheme: true
    css: assets/book.css
    include-after-body: assets/scripts.html
    html-math-method:
      method: katex
      url: https://cdn.jsdelivr.net/npm/katex@0.16.11/dist/
    html-table-processing: none
    highlight-style: a11y
    toc: true
    grid:
      sidebar-width: 270px
      body-width: 810px
      margin-width: 250px

website:
  title: gppm
  search: true
  page-navigation: true
  bread-crumbs: true
  navbar:
    left:
      - text: Book
        href: paper/01_problem.ipynb
      - text: Guides
        href: guide/tutorial.ipynb
      - text: API
        href: guide/api.ipynb
      - text: Internals
        href: library/01_errors.ipynb
  # Quarto lists what a pattern finds without its folder only if the name begins with "*".
  sidebar:
    - title: The book
      style: docked
      contents:
        - auto: paper/*00_*
        - section: I. The problem and its proofs
          contents: paper/*0[1-3]_*
        - section: II. Finding a path
          contents: paper/*0[45]_*
        - section: III. Augmenting along it
          contents:
            - auto: paper/*0[6-9]_*
            - auto: paper/*1[0-3]_*
        - section: IV. The result
          contents: paper/*1[45]_*
        - section: V. To look up
          contents: paper/*1[6-9]_*
    - title: Guides
      contents:
        - section: In the browser
          contents:
            - auto: guide/*puzzles.ipynb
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
