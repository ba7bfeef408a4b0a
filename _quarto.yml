# nbs/_quarto.yml is a link to this file. Paths are relative to nbs/, which is staged in _proc/.
project:
  type: website
  output-dir: _docs
  resources:
    - assets/*.js
  post-render: ../tools/bundle.py

execute:
  enabled: false

format:
  html:
    theme:
      light: default
      dark: slate
    css: assets/book.css
    include-after-body: assets/scripts.html
    html-math-method:
      method: katex
      url: https://cdn.jsdelivr.net/npm/katex@0.16.11/dist/
    html-table-processing: none
    highlight-style: a11y
    toc: true
    grid:
      sidebar-width: 240px
      body-width: 860px
      margin-width: 250px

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
      - section: The book
        contents:
          - paper/01_problem.ipynb
          - paper/02_matching.ipynb
          - paper/03_duality.ipynb
          - paper/04_paths.ipynb
          - paper/05_search.ipynb
          - paper/06_propagation.ipynb
          - paper/07_outer_paths.ipynb
          - paper/08_invariants.ipynb
          - paper/09_initial_stage.ipynb
          - paper/10_base_case.ipynb
          - paper/11_violations.ipynb
          - paper/12_inner_step.ipynb
          - paper/13_augmentation.ipynb
          - paper/14_algorithm.ipynb
          - paper/15_minors.ipynb
          - paper/16_errata.ipynb
          - paper/17_notation.ipynb
      - section: Guides
        contents:
          - guide/try.ipynb
          - guide/tutorial.ipynb
          - guide/control.ipynb
          - guide/assignment.ipynb
          - guide/matroids.ipynb
          - guide/formats.ipynb
          - guide/performance.ipynb
          - guide/api.ipynb
          - guide/development.ipynb
      - section: The library's internals
        contents:
          - library/01_errors.ipynb
          - library/02_progress.ipynb
          - library/03_display.ipynb
          - library/04_cli.ipynb
          - library/05_playground.ipynb
          - library/06_lazy.ipynb
          - library/07_moved.ipynb
          - library/fields/01_numerals.ipynb
          - library/fields/02_arithmetic.ipynb
          - library/fields/03_moduli.ipynb
          - library/fields/04_formulas.ipynb
          - library/fields/05_extensions.ipynb
          - library/fields/06_arrays.ipynb
          - library/fields/07_rounding.ipynb
          - library/matrix/01_interface.ipynb
          - library/matrix/02_decimals.ipynb
          - library/matrix/03_products.ipynb
          - library/matrix/04_storage.ipynb
          - library/matrix/05_arguments.ipynb
          - library/matrix/06_partitioned.ipynb
          - library/matrix/07_weights.ipynb
          - library/matrix/08_plain.ipynb
          - library/proofs/01_certificates.ipynb
          - library/proofs/02_certificate_log.ipynb
          - library/proofs/03_conditions.ipynb
          - library/proofs/04_minors.ipynb
          - library/proofs/05_results.ipynb
          - library/proofs/06_histories.ipynb
          - library/proofs/07_log_arrays.ipynb
          - library/proofs/08_log_checker.ipynb
          - library/proofs/09_verification.ipynb
          - library/adapters/01_entries.ipynb
          - library/adapters/02_magnitudes.ipynb
          - library/adapters/03_partitions.ipynb
          - library/adapters/04_symbolic.ipynb
          - library/adapters/05_networks.ipynb
          - library/adapters/06_costs.ipynb
          - library/files/01_text.ipynb
          - library/files/02_sheets.ipynb
          - library/files/03_marks.ipynb
          - library/files/04_tables.ipynb
          - library/files/05_market.ipynb
          - library/files/06_bulk.ipynb
          - library/files/07_load_and_save.ipynb
          - library/fast/00_idea.ipynb
          - library/fast/01_zeros.ipynb
          - library/fast/02_words.ipynb
          - library/fast/03_heap.ipynb
          - library/fast/04_graph.ipynb
          - library/fast/05_forest.ipynb
          - library/fast/06_growth.ipynb
          - library/fast/07_machine_types.ipynb
          - library/fast/08_compiling.ipynb
          - library/fast/09_search.ipynb
          - library/solver/01_solving.ipynb
          - library/solver/02_tracing.ipynb
          - library/solver/03_batches.ipynb
          - library/examples/01_instances.ipynb
          - library/examples/02_reference.ipynb
          - library/applications/01_assignments.ipynb
          - library/applications/02_points.ipynb
          - library/applications/03_entries.ipynb
          - library/applications/04_terms.ipynb
          - library/applications/05_reduction.ipynb
          - library/applications/06_elimination.ipynb
          - library/applications/07_exactness.ipynb
          - library/applications/08_models.ipynb
          - library/draw/01_labels.ipynb
          - library/draw/02_canvas.ipynb
          - library/draw/03_charts.ipynb
          - library/draw/04_matrices.ipynb
          - library/draw/05_graphs.ipynb
          - library/draw/06_strips.ipynb
          - library/draw/07_cases.ipynb
          - library/draw/08_frames.ipynb
          - library/draw/09_placement.ipynb
          - library/draw/10_panels.ipynb
          - library/draw/11_bitmaps.ipynb
          - library/widgets/00_controls.ipynb
          - library/widgets/01_editor.ipynb
          - library/widgets/02_stepper.ipynb
          - library/widgets/03_sandbox.ipynb
