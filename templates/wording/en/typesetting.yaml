where: where
and: and
otherwise: otherwise
proof: Proof
figure: Figure
table: Table
references: References
