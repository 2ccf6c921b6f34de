// The functions that a figure's sheet calls. A point is a pair of lengths from the upper left corner.
#let fonts = ("New Computer Modern", "Libertinus Serif")
#set document(date: none)
#set text(font: fonts, top-edge: 0.52em, bottom-edge: "baseline")
#show math.equation: set text(weight: 400)

#let sheet(width, height, factor, shapes) = page(width: factor * width, height: factor * height, margin: 0pt,
  place(scale(factor * 100%, origin: top + left, box(width: width, height: height, shapes))))

#let words((x, y), size, anchor, angle, body) = context {
  // Hung on a box of no size, so that the baseline is the same whatever the letters.
  let line = box(text(size: size, box(height: 3 * size, baseline: size) + body))
  let length = measure(line).width
  let hung = place(dx: -anchor * length, dy: -1.72 * size, box(width: length + 1pt, line))
  place(dx: x, dy: y, rotate(angle, box(width: 0pt, height: 0pt, hung)))
}

#let tile((x, y), width, height, ..style) = place(dx: x, dy: y, rect(width: width, height: height, ..style))

#let straight(points, fill: none, stroke: none) = place(curve(
  fill: fill, stroke: stroke, curve.move(points.first()), ..points.slice(1).map(curve.line),
  ..if fill != none { (curve.close(mode: "straight"),) },
))

#let curved(points, ..style) = place(curve(
  ..style, curve.move(points.first()), ..points.slice(1).chunks(3).map(controls => curve.cubic(..controls)),
))

#let clipped((x, y), width, height, shape) = place(dx: x, dy: y,
  box(width: width, height: height, clip: true, place(dx: -x, dy: -y, box(shape))))
