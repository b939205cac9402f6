"""From a recipe to a code: the families, and the rules that derive codes. Private.

Numbered results are those of Bierbrauer et al., "The geometry of quantum codes", unless another
paper is named.
"""
