project:
  type: website
  output-dir: _docs

execute:
  enabled: false

format:
  html:
    theme:
      light: default
      dark: slate
    css: site/book.css
    include-after-body: site/player.html
    html-math-method: katex
    toc: true
    grid:
      sidebar-width: 240px
      body-width: 860px
      margin-width: 190px

website:
  title: gppm
  search: true
  page-navigation: true
  sidebar:
    style: docked
    search: true
    collapse-level: 1
    contents:
      - index.ipynb
      - section: The algorithm
        contents:
          - paper/01_problem.ipynb
          - paper/02_matchings.ipynb
          - paper/03_duality.ipynb
          - paper/04_paths.ipynb
          - paper/05_search.ipynb
          - paper/06_propagation.ipynb
          - paper/07_initial_stage.ipynb
          - paper/08_base_case.ipynb
          - paper/09_violations.ipynb
          - paper/10_inner_step.ipynb
          - paper/11_augmentation.ipynb
          - paper/12_invariants.ipynb
          - paper/13_algorithm.ipynb
          - paper/14_errata.ipynb
          - paper/15_notation.ipynb
      - section: The fast search
        contents:
          - fast/00_idea.ipynb
          - fast/01_zero_tests.ipynb
          - fast/02_heap.ipynb
          - fast/03_forest.ipynb
          - fast/04_growth.ipynb
          - fast/05_search.ipynb
      - section: Guide
        contents:
          - guide/tutorial.ipynb
          - guide/control.ipynb
          - guide/assignment.ipynb
          - guide/matroids.ipynb
          - guide/formats.ipynb
          - guide/performance.ipynb
          - guide/api.ipynb
          - guide/development.ipynb
      - section: The library's source
        contents:
          - library/errors.ipynb
          - library/numerals.ipynb
          - library/fields.ipynb
          - library/extensions.ipynb
          - library/blocks.ipynb
          - library/matrix.ipynb
          - library/certificates.ipynb
          - library/changelog.ipynb
          - library/results.ipynb
          - library/progress.ipynb
          - library/conditions.ipynb
          - library/verification.ipynb
          - library/tracing.ipynb
          - library/examples.ipynb
          - library/reference.ipynb
          - library/batches.ipynb
          - library/partitions.ipynb
          - library/symbolic.ipynb
          - library/graphs.ipynb
          - library/assignment.ipynb
          - library/cli.ipynb
      - section: Files
        contents:
          - files/01_text.ipynb
          - files/02_tables.ipynb
          - files/03_matrix_market.ipynb
          - files/04_load_and_save.ipynb
      - section: Pictures and widgets
        contents:
          - pictures/01_labels.ipynb
          - pictures/02_canvas.ipynb
          - pictures/03_charts.ipynb
          - pictures/04_matrices.ipynb
          - pictures/05_graphs.ipynb
          - pictures/06_draw.ipynb
          - pictures/07_display.ipynb
          - widgets/01_editor.ipynb
          - widgets/02_stepper.ipynb
          - widgets/03_sandbox.ipynb
          - widgets/04_widgets.ipynb
