// The look of a report, and the functions that the Typst writer calls.
#let fonts = ("New Computer Modern", "Libertinus Serif")
#let tones = (good: rgb("1B6E3C"), bad: rgb("B3261E"), caution: rgb("9A6200"), neutral: rgb("4A5A6A"))

#set page(paper: "a4", margin: 25mm, numbering: "1")
#set text(font: fonts, size: 10.95pt, overhang: false)
#set par(justify: true, leading: 0.56em, spacing: 1.0em)
#set list(indent: 0.9em, body-indent: 0.5em, spacing: 0.7em)
#set enum(indent: 0.3em, body-indent: 0.5em, spacing: 0.7em)
#set math.mat(row-gap: 0.35em)
#show math.equation: set text(weight: 400)
#show heading: set par(justify: false)
#show heading.where(level: 1): set text(size: 14.4pt)
#show heading.where(level: 2): set text(size: 12pt)
#show heading.where(level: 3): set text(size: 10.95pt)
#show heading: set block(above: 1.55em, below: 0.85em)

#let title-block(title, ..subtitles) = align(center, block(below: 1.6em, {
  set par(justify: false, spacing: 0.75em)
  block(below: 1em, text(size: 14.4pt, weight: "bold", title))
  for line in subtitles.pos() { par(line) }
}))

// Between the runs of a formula in running text: a space at which a line may end, and which stretches.
#let gap(width) = text(spacing: 0% + width, " ")

#let code(body) = text(font: "DejaVu Sans Mono", size: 0.85em, hyphenate: false, body)

// The part of a formula that a correction changes.
#let mark(body) = context {
  let whole = text(top-edge: "bounds", bottom-edge: "bounds", body)
  h(0.06em)
  box(fill: rgb("FFF1B8"), stroke: 0.06em + tones.bad, inset: (x: 0.18em, y: 0.1em), outset: (y: 0.1em), whole)
  h(0.06em)
}

// The lines of a broken formula, inside a fraction or a table's cell.
#let lines(..rows) = math.mat(delim: none, align: left, row-gap: 0.5em, ..rows.pos().map(row => (math.display(row),)))

// A formula in a table's cell. It has been fitted already, and must not wrap.
#let formula(body) = context {
  let whole = text(top-edge: "bounds", bottom-edge: "bounds", body)
  box(width: measure(whole).width + 0.1pt, whole)
}

#let shown(number, breakable, body) = block(width: 100%, breakable: breakable, above: 1.15em, below: 1.15em, {
  show math.equation: set block(breakable: breakable)
  show math.equation: set par(leading: 0.7em)
  if number == "" { body } else { grid(columns: (1fr, auto), align: if breakable { (top, bottom) } else { horizon }, body, "(" + number + ")") }
})

#let captioned(name, body) = pad(x: 1em, align(center, block(align(left, text(size: 10pt)[#strong(name) #body]))))

#let fitted(widths: (), align: (), ruled: true, breakable: false, head: (), caption: none, ..cells) = {
  let rule(thickness) = if ruled { (table.hline(stroke: thickness),) } else { () }
  let top = rule(0.8pt) + if head == () { () } else { head + rule(0.5pt) }
  block(width: 100%, breakable: breakable, above: 1.2em, below: 1.2em, {
    if caption != none { block(width: 100%, sticky: true, below: 0.7em, caption) }
    set text(size: 10pt)
    set par(justify: false)
    set table.cell(breakable: false)
    std.align(center, table(
      columns: widths.enumerate().map(((i, width)) => width + if i == 0 { 0em } else { 1.2em }),
      align: align,
      stroke: none,
      inset: (x, y) => (left: if x == 0 { 0em } else { 1.2em }, right: 0em, y: 0.4em),
      ..if head == () { top } else { (table.header(..top),) },
      ..cells.pos(),
      ..rule(0.8pt),
    ))
  })
}

#let picture(path, caption) = block(width: 100%, breakable: false, above: 1.4em, below: 1.4em, {
  layout(room => align(center, image(path, width: calc.min(room.width, measure(image(path)).width))))
  caption
})

#let statement(body) = block(width: 100%, above: 1.3em, below: 1.2em, body)
#let closed = [#h(1fr)#sym.wj#box($square$)]

#let closed-beside = place(bottom + right, $square$)

#let callout(colour, body) = block(
  width: 100%, above: 1.2em, below: 1.2em, stroke: (left: 0.2em + colour), inset: (left: 0.9em, y: 0.3em), body,
)

#let works(..cells) = text(size: 10pt, grid(columns: (auto, 1fr), column-gutter: 0.6em, row-gutter: 0.9em, ..cells))
