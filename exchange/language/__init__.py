"""English and Bahasa Melayu: who gets which, and the catalogues that translate."""
