"use strict";

function press(button) {
  for (const other of button.parentNode.children) other.setAttribute("aria-pressed", other === button);
}

for (const button of document.querySelectorAll("button[data-status]")) {
  button.addEventListener("click", () => {
    press(button);
    const wanted = button.dataset.status;
    if (location.hash.startsWith("#obligation-")) location.hash = "obligations";
    for (const row of document.querySelectorAll("tr[data-status]")) {
      row.hidden = wanted !== "all" && row.dataset.status !== wanted;
    }
  });
}

// Brings a definition of the output and its source to the top of the two panes.
for (const button of document.querySelectorAll("button[data-lines]")) {
  button.addEventListener("click", () => {
    press(button);
    for (const line of document.querySelectorAll(".shown")) line.classList.remove("shown");
    for (const id of button.dataset.lines.split(" ").filter(Boolean)) {
      const line = document.getElementById(id);
      line.classList.add("shown");
      line.closest(".pane").scrollTop = line.offsetTop - 60;
    }
  });
}

// A link to a proof, or into one, unfolds it.
function unfold(hash) {
  const proof = document.getElementById(hash.slice(1))?.closest("details");
  if (proof) proof.open = true;
}
addEventListener("click", (event) => unfold(event.target.closest("a")?.getAttribute("href") ?? ""));
unfold(location.hash);
