// Draws the blocks of blocks.py on A4. All wording arrives as data.
#let data = json(bytes(sys.inputs.data))
// A long document comes as parts without footers, and then as pages with only footers: see parts.py.
#let part = data.at("part", default: none)
#let footers = data.at("footers", default: none)
#let grey = luma(80)
#let rule = 0.4pt + luma(60)

// A word wider than its place is allowed to break anywhere, instead of running over its neighbour.
#let long-word = regex("[^\s-]{12,}")
#let wrapped(words) = if not words.contains(long-word) { words } else {
  layout(room => words.split("\n").map(row => row.split(" ").map(word => {
    if measure(word).width > room.width { word.clusters().map(box).join() } else { word }
  }).join(" ")).join(linebreak()))
}
#let lines(rows) = for row in rows { block(above: 0.55em, width: 100%, wrapped(row)) }

// Enough for the widest letters, since the margin is set before the text can be measured.
#let warning-rows = data.warning.split("\n").map(row => calc.ceil(row.clusters().len() / 70)).sum()

#set document(title: data.name, date: none)
#set text(
  font: ("Libertinus Serif", "New Computer Modern Math", "DejaVu Sans Mono"),
  size: 10.5pt, lang: data.language, hyphenate: false, number-width: "tabular", ligatures: false,
)
#set par(leading: 0.5em, spacing: 0.7em)
#set page(
  paper: "a4",
  margin: (left: 20mm, right: 12mm, top: 14mm + warning-rows * 3.1mm, bottom: 22mm),
  header-ascent: 3mm,
  header: if data.warning != "" { text(7.5pt, weight: "bold", wrapped(data.warning)) },
  foreground: if data.stamp != "" {
    rotate(-50deg, text(66pt, weight: "bold", fill: rgb(190, 0, 0, 55), data.stamp))
  },
  footer: if part == none { context {
    set text(8.5pt, fill: grey)
    let pages = if footers == none { (after: 0, of: counter(page).final().first()) } else { footers }
    let count = data.counter.replace("{page}", str(pages.after + here().page()))
    grid(
      columns: (1fr, auto), column-gutter: 6mm, inset: (top: 1.5mm), grid.hline(stroke: rule),
      wrapped(data.name), count.replace("{pages}", str(pages.of)),
    )
  } },
)
#set heading(numbering: "1")
#show heading: set text(11.5pt)
#show heading: set block(above: 1.15em, below: 0.6em)

#let blank(caption, filled: "") = grid(
  columns: 1fr, align: center, inset: (y: 1mm),
  wrapped(filled), grid.hline(stroke: rule), text(7.5pt, fill: grey, caption),
)

#let cell(value) = if type(value) == str { wrapped(value) } else {
  let shown = wrapped(value.text)
  if value.strong { shown = strong(shown) }
  if value.struck { strike(shown) } else { shown }
  if value.remark != "" { block(above: 0.45em, text(8pt, style: "italic", wrapped(value.remark))) }
}

// A place where a part may be cut.
#let mark(index, row) = if part != none [#metadata((index, row))<place>]

#let chart(it) = block(breakable: false, width: 100%, above: 0.9em, {
  let (width, height, margin) = (152mm, 44mm, 22mm)
  let at((x, y)) = (margin + x * width, (1 - y) * height)
  let segment(from, to, stroke) = place(line(start: at(from), end: at(to), stroke: stroke))
  block(below: 0.7em, strong(wrapped(it.title)))
  set text(8pt)
  block(width: 100%, height: height + 5mm, {
    for zone in it.zones {
      let (x, y) = at((0, zone.high))
      let tall = (zone.high - zone.low) * height
      place(dx: x, dy: y, block(
        width: width, height: tall, fill: rgb(zone.colour), inset: (x: 1.5mm),
        if tall > 3mm { align(right + horizon, text(fill: grey, zone.label)) },
      ))
    }
    for limit in it.limits {
      segment((0, limit.y), (1, limit.y), if limit.bold { 1pt } else { rule })
      place(dy: (1 - limit.label_y) * height - 1mm, box(width: margin - 1.5mm, align(right, limit.label)))
    }
    for tick in it.ticks {
      segment((tick.x, 0), (tick.x, -0.025), rule)
      place(dx: at((tick.x, 0)).first() - 12mm, dy: height + 2mm, box(width: 24mm, align(center, tick.label)))
    }
    place(dx: margin, block(width: width, height: height, stroke: rule, clip: true, place(dx: -margin, {
      if it.trend.len() > 0 { segment(..it.trend, (thickness: 0.7pt, dash: "dashed")) }
      if it.forecast != none { segment((it.forecast, 0), (it.forecast, 1), (thickness: 0.9pt, dash: "dotted")) }
    })))
    for (from, to) in it.points.windows(2) { segment(from, to, 0.5pt) }
    for (x, y) in it.points.map(at) { place(dx: x - 0.7mm, dy: y - 0.7mm, circle(radius: 0.7mm, fill: black)) }
  })
})

#let draw = (
  masthead: it => {
    let laboratory = {
      if it.name != "" { block(width: 100%, text(12pt, weight: "bold", wrapped(it.name))) }
      text(9pt, lines(it.lines))
    }
    if it.approval != none {
      grid(columns: (1fr, 62mm), column-gutter: 10mm, laboratory, stack(
        spacing: 3.5mm, align(center, strong(it.approval.first())), ..it.approval.slice(1).map(blank),
      ))
    } else if it.name != "" or it.lines.len() > 0 {
      block(width: 100%, stroke: (bottom: 0.8pt), inset: (bottom: 2.5mm), align(center, laboratory))
    }
  },
  title: it => block(width: 100%, above: 1.4em, below: 1.2em, align(center, {
    block(width: 100%, text(15pt, weight: "bold", wrapped(it.text)))
    lines((it.subtitle,))
  })),
  heading: it => heading(it.text),
  subheading: it => block(sticky: true, above: 1em, width: 100%, {
    strong(wrapped(it.text))
    text(9.5pt, lines(it.lines))
  }),
  paragraph: it => block(width: 100%, wrapped(it.text)),
  footnote: it => block(width: 100%, text(8.5pt, wrapped(it.text))),
  framed: it => block(width: 100%, stroke: 1pt, inset: 3mm, breakable: it.lines.len() > 12, {
    block(text(13pt, weight: "bold", it.text))
    lines(it.lines)
  }),
  facts: it => grid(
    columns: (58mm, 1fr), column-gutter: 3mm, row-gutter: 0.6em,
    ..it.pairs.map(((name, value)) => (text(fill: grey, name), wrapped(value))).flatten(),
  ),
  table: it => {
    set text(9pt)
    set table.cell(breakable: false)
    let caption = if it.caption != "" { (table.cell(colspan: it.columns.len(), align: left, strong(wrapped(it.caption))),) }
    table(
      columns: it.columns.map(column => column.share * 1fr),
      align: it.columns.map(column => (left: left, right: right, center: center).at(column.align) + horizon),
      stroke: rule, inset: (x: 1.3mm, y: 1.3mm),
      table.header(..caption, ..it.columns.map(column => table.cell(
        fill: luma(235), align: center + horizon, text(8.5pt, weight: "bold", column.title),
      ))),
      ..it.rows.enumerate().map(((row, values)) => (
        mark(it.index, row) + cell(values.first()), ..values.slice(1).map(cell),
      )).flatten(),
    )
  },
  chart: chart,
  signatures: it => block(breakable: false, above: 2em, width: 100%, {
    let (signature, name, date) = it.captions
    grid(
      columns: (44mm, 34mm, 1fr, 26mm), column-gutter: 4mm, row-gutter: 5mm, align: bottom,
      ..it.signers.map(((role, who)) => (
        pad(bottom: 4mm, role), blank(signature), blank(name, filled: who), blank(date),
      )).flatten(),
    )
    if it.end != "" { block(above: 1.2em, width: 100%, align(center, text(9pt, "— " + it.end + " —"))) }
  }),
  new-page: it => pagebreak(weak: true) + mark(it.index, none),
)

#if part != none { counter(heading).update(part.headings) }
#for (index, it) in data.blocks.enumerate() {
  // Signatures never stand on a page without the text that they sign.
  let signed = (1, 2).any(ahead => data.blocks.at(index + ahead, default: it).kind == "signatures")
  let drawn = draw.at(it.kind)((..it, index: index))
  if signed and it.kind in ("framed", "paragraph", "footnote") { block(sticky: true, drawn) } else { drawn }
}
#if footers != none { for _ in range(footers.count) { page[] } }
#if part != none {
  context [#metadata((
    pages: counter(page).final().first(),
    places: query(<place>).map(it => (..it.value, it.location().page())),
  ))<marks>]
}
