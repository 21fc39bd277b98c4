"""The (S,s) inventory models of Khan and Thomas, and of Wang, Wen and Xu."""
