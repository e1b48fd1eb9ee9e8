// Without this script the button could do nothing, so the page sends it hidden.
const printButton = document.getElementById("print");
printButton.hidden = false;
printButton.addEventListener("click", () => window.print());
