// Draws a table of blocks.py.
#import "text.typ": rule, wrapped

// So many last rows go to the next page with the document's closing, if that has to move.
#let rows-with-closing = 2

#let cell(value) = if type(value) == str { wrapped(value) } else {
  let shown = wrapped(value.text)
  if value.strong { shown = strong(shown) }
  if value.struck { strike(shown) } else { shown }
  if value.remark != "" { block(above: 0.45em, text(0.89em, style: "italic", wrapped(value.remark))) }
}

// `mark(row)` goes into each row. `closing` becomes a last row without lines: a cell that cannot be broken,
// in a column of no width, spans it and the rows before it.
#let data-table(it, size, mark, closing: none) = {
  set text(calc.min(9pt, size * 0.92))
  set table.cell(breakable: false)
  let count = it.columns.len()
  let span = if closing == none { count } else { count + 1 }
  let band-of(row) = it.bands.at(row, default: none)
  let tied = if closing == none { () } else {
    range(it.rows.len()).rev().slice(0, calc.min(rows-with-closing, it.rows.len()))
      .filter(row => band-of(row) == band-of(it.rows.len() - 1))
  }
  let filler = if closing != none { (table.cell(inset: 0pt)[],) }
  let caption = if it.caption != "" { (table.cell(colspan: span, align: left, strong(wrapped(it.caption))),) }
  let titles = it.columns.map(column => table.cell(
    fill: luma(235), align: center + horizon, text(0.94em, weight: "bold", column.title),
  ))
  let body = for (row, values) in it.rows.enumerate() {
    if band-of(row) != none and (row == 0 or band-of(row) != band-of(row - 1)) {
      let (name, note) = band-of(row)
      (table.header(level: 2, table.cell(colspan: span, align: left, fill: luma(247), {
        strong(name)
        if note != "" { h(0.5em) + " " + note }
      })),)
    }
    (mark(row) + cell(values.first()), ..values.slice(1).map(cell))
    if row not in tied { filler } else if row == tied.last() {
      (table.cell(rowspan: tied.len() + 1, inset: 0pt)[],)
    }
  }
  let last = if closing != none {
    (table.cell(
      colspan: count, align: left, inset: (top: 0.7em, rest: 0pt), stroke: (left: none, right: none, bottom: none),
      text(size, closing),
    ),)
  }
  table(
    columns: it.columns.map(column => column.share * 1fr) + if closing != none { (0pt,) },
    align: it.columns.map(column => (left: left, right: right, center: center).at(column.align) + horizon) + (left,),
    stroke: (x, _) => if x < count { rule } else { (:) },
    inset: (x: 1.3mm, y: if size > 10pt { 1.3mm } else { 0.33em }),
    table.header(..caption, ..titles, ..filler),
    ..body,
    ..last,
  )
}
