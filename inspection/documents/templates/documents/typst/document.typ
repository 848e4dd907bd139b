// Draws documents, made of the blocks of blocks.py, on A4. All wording arrives as data.
#import "chart.typ": chart
#import "table.typ": data-table
#import "text.typ": grey, lines, rule, wrapped

#let data = json(bytes(sys.inputs.data))
// A long document comes as parts without footers, and then as pages with only footers: see parts.py.
#let part = data.at("part", default: none)
#let footers = data.at("footers", default: none)
#let usual-size = 10.5pt
// A compact document takes the first of these at which it fits one page.
#let compact-sizes = (10pt, 9.2pt, 8.5pt, 8pt)
// A frame with more lines may run over a page's end.
#let most-lines-kept-whole = 12

#set document(title: data.name, date: none)
#set text(
  font: ("Libertinus Serif", "New Computer Modern Math", "DejaVu Sans Mono"),
  size: usual-size, lang: data.language, hyphenate: false, number-width: "tabular", ligatures: false,
)
#set par(leading: 0.5em, spacing: 0.7em)
// The keyway standard's symbols, which plain text can only spell with an underscore.
#show regex(" ([bdH]_k|[HZy]_b)\b"): it => {
  let (letter, index) = it.text.split("_")
  letter + sub(typographic: false, index)
}

#let blank(caption, filled: "") = grid(
  columns: 1fr, align: center, inset: (y: 1mm),
  wrapped(filled), grid.hline(stroke: rule), text(7.5pt, fill: grey, caption),
)

// A place where a part may be cut.
#let mark(index, row) = if part != none [#metadata((index, row))<place>]

#let is-long(it) = it.kind == "framed" and it.lines.len() > most-lines-kept-whole

#let framed(it) = {
  let frame = block.with(width: 100%, stroke: 1pt, inset: 0.7em)
  let top = block(sticky: true, text(1.24em, weight: "bold", it.text))
  if is-long(it) {
    frame(stroke: (bottom: none, rest: 1pt), below: 0pt, inset: (bottom: 0.55em, rest: 0.7em), top + lines(it.lines.slice(0, -2)))
    frame(stroke: (top: none, rest: 1pt), above: 0pt, inset: (top: 0pt, rest: 0.7em), breakable: false, sticky: true, lines(it.lines.slice(-2)))
  } else {
    frame(breakable: false, grid(columns: (auto, 1fr), column-gutter: 2em, align: horizon, top, lines(it.lines)))
  }
}

// Two facts to a row, but a long one has a row to itself.
#let paired-facts(pairs) = {
  let (cells, is-half-full) = ((), false)
  for (name, value) in pairs {
    let is-wide = value.clusters().len() > 36
    if is-wide and is-half-full { cells.push(grid.cell(colspan: 2)[]) }
    cells += (text(fill: grey, name), grid.cell(colspan: if is-wide { 3 } else { 1 }, wrapped(value)))
    is-half-full = not is-wide and not is-half-full
  }
  grid(columns: (11.3em, 1.1fr, 11.3em, 1fr), column-gutter: 2mm, row-gutter: 0.5em, ..cells)
}

#let draw = (
  masthead: it => {
    let laboratory = {
      if it.name != "" { block(width: 100%, text(1.14em, weight: "bold", wrapped(it.name))) }
      text(0.86em, lines(it.lines))
    }
    if it.approval != none {
      grid(columns: (1fr, 62mm), column-gutter: 10mm, laboratory, stack(
        spacing: 3.5mm, align(center, strong(it.approval.first())), ..it.approval.slice(1).map(blank),
      ))
    } else if it.name != "" or it.lines.len() > 0 {
      block(width: 100%, stroke: (bottom: 0.8pt), inset: (bottom: 0.6em), align(center, laboratory))
    }
  },
  title: it => block(width: 100%, above: 1.2em, below: 1em, align(center, {
    block(width: 100%, text(1.43em, weight: "bold", wrapped(it.text)))
    if it.subtitle != "" { lines((it.subtitle,)) }
  })),
  heading: it => {
    show heading: set text(it.size * 1.08)
    show heading: set block(above: if it.size < usual-size { 0.95em } else { 1.15em }, below: 0.55em)
    heading(bookmarked: not data.bound, [#it.number #it.text])
  },
  subheading: it => block(sticky: true, above: 1em, width: 100%, {
    strong(wrapped(it.text))
    text(0.9em, lines(it.lines))
  }),
  paragraph: it => block(width: 100%, wrapped(it.text)),
  footnote: it => block(width: 100%, text(calc.min(8.5pt, it.size * 0.88), wrapped(it.text))),
  remark: it => block(width: 100%, text(calc.min(8.5pt, it.size * 0.88), strong(it.lead) + " " + it.text)),
  framed: framed,
  facts: it => if it.paired { paired-facts(it.pairs) } else {
    grid(
      columns: (58mm, 1fr), column-gutter: 3mm, row-gutter: 0.6em,
      ..it.pairs.map(((name, value)) => (text(fill: grey, wrapped(name)), wrapped(value))).flatten(),
    )
  },
  table: it => data-table(it, it.size, mark.with(it.index), closing: it.at("closing", default: none)),
  chart: chart,
  signatures: it => block(breakable: false, above: 1.3em, width: 100%, {
    let (signature, name, date) = it.captions
    grid(
      columns: (44mm, 34mm, 1fr, 26mm), column-gutter: 4mm, row-gutter: 0.8em, align: bottom,
      ..it.signers.map(((role, who)) => (
        pad(bottom: 4mm, role), blank(signature), blank(name, filled: who), blank(date),
      )).flatten(),
    )
    if it.end != "" { block(above: 0.7em, width: 100%, align(center, text(0.86em, "— " + it.end + " —"))) }
  }),
  new-page: it => pagebreak(weak: true) + mark(it.index, none),
)

// A closing never stands on a page without some of the text that it closes.
#let flow(blocks, size, headings: 0) = {
  set text(size)
  let drawn(it, ..more) = draw.at(it.kind)((..it, size: size, ..more.named()))
  let headings-in(blocks) = blocks.filter(it => it.kind == "heading").len()
  let closing(it, headings) = for (index, each) in it.blocks.enumerate() {
    let shown = drawn(each, number: headings + headings-in(it.blocks.slice(0, index + 1)))
    let sticks-itself = each.kind == "heading" or is-long(each)
    if sticks-itself or index + 1 == it.blocks.len() { shown } else { block(sticky: true, width: 100%, shown) }
  }
  let is-in-table(index) = (
    0 < index and index < blocks.len() and blocks.at(index).kind == "closing"
      and blocks.at(index - 1).kind == "table" and not blocks.at(index).blocks.any(is-long)
  )
  for (index, it) in blocks.enumerate() {
    if it.kind == "heading" { headings += 1 }
    let next = blocks.at(index + 1, default: it)
    if it.kind == "closing" {
      if not is-in-table(index) { closing(it, headings) }
    } else if is-in-table(index + 1) {
      drawn(it, index: index, closing: closing(next, headings))
    } else if next.kind == "closing" and it.kind != "table" {
      block(sticky: true, width: 100%, drawn(it, index: index, number: headings))
    } else {
      drawn(it, index: index, number: headings)
    }
  }
}

#let pages(it, end) = {
  // Enough for the widest letters, since the margin is set before the text can be measured.
  let warning-rows = it.warning.split("\n").map(row => calc.ceil(row.clusters().len() / 70)).sum()
  let (above, below) = if it.compact { (10mm, 17mm) } else { (14mm, 22mm) }
  let margin = (left: 20mm, right: 12mm, top: above + warning-rows * 3.1mm, bottom: below)
  let start = label(str(end) + "-start")
  set page(
    paper: "a4",
    margin: margin,
    header-ascent: 3mm,
    header: if it.warning != "" { text(7.5pt, weight: "bold", wrapped(it.warning)) },
    foreground: if it.stamp != "" {
      rotate(-50deg, text(66pt, weight: "bold", fill: rgb(190, 0, 0, 55), it.stamp))
    },
    footer: if part == none { context {
      set text(8.5pt, fill: grey)
      let pages = if footers != none { footers } else {
        let before = locate(start).page() - 1
        (after: -before, of: locate(end).page() - before)
      }
      let count = it.counter.replace("{page}", str(pages.after + here().page()))
      grid(
        columns: (1fr, auto), column-gutter: 6mm, inset: (top: 1.5mm), grid.hline(stroke: rule),
        wrapped(it.name), count.replace("{pages}", str(pages.of)),
      )
    } },
  )
  if footers == none [#metadata(none)#start]
  if data.bound and (part == none or part.is_first) { place(hide(heading(it.name))) }
  if footers != none {
    for _ in range(footers.count) { page[] }
  } else if not it.compact or part != none {
    flow(it.blocks, if it.compact { compact-sizes.first() } else { usual-size }, headings: if part == none { 0 } else { part.headings })
  } else {
    context {
      let (width, height) = (210mm - margin.left - margin.right, 297mm - margin.top - margin.bottom)
      let fits(size) = measure(flow(it.blocks, size), width: width).height < height - 1mm
      let size = compact-sizes.find(fits)
      flow(it.blocks, if size == none { compact-sizes.first() } else { size })
    }
  }
  if footers == none [#metadata(none)#end]
}

#for (index, it) in data.documents.enumerate() { pages(it, label("document-" + str(index))) }
#if part != none {
  context [#metadata((
    pages: counter(page).final().first(),
    places: query(<place>).map(it => (..it.value, it.location().page())),
  ))<marks>]
}
