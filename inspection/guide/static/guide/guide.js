document.getElementById("print-guide").addEventListener("click", () => print());
