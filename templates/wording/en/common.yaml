and: and
