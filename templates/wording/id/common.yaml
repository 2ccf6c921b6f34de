and: dan
