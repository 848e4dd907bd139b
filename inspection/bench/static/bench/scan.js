// After a refused number, the next scan replaces it rather than adding to it.
document.querySelector(".scan-field").select();
