// Every page works without this.

// A second tap would cancel the answer to the first, and a sign-in link cannot be answered twice.
let sent = -Infinity;
addEventListener("submit", (event) => {
  if (event.timeStamp - sent < 1000) event.preventDefault();
  else sent = event.timeStamp;
});

// The preference form takes one tap a shift, and keeps what is not yet handed in.
const form = document.querySelector("form.preferences");
if (form) {
  const selects = [...form.querySelectorAll("select")];
  const { kept, fresh } = form.querySelector(".toolbar").dataset;
  const choices = () => selects.map((select) => select.value).join("");
  const asShown = choices();
  const remember = () => {
    sessionStorage.setItem(kept, choices());
    document.querySelector(".card.good")?.classList.toggle("outdated", choices() !== asShown);
  };
  const earlier = fresh !== undefined && sessionStorage.getItem(kept);
  if (earlier && earlier.length === selects.length && earlier !== choices()) {
    selects.forEach((select, place) => (select.value = earlier[place]));
    form.querySelector(".restored").hidden = false;
  }
  for (const select of selects) {
    const button = Object.assign(document.createElement("button"), { type: "button" });
    const show = () => {
      button.textContent = select.selectedOptions[0].text;
      const mark = select.value === "0" ? "cannot work" : button.textContent;
      button.ariaLabel = `${select.ariaLabel}: ${mark}`;
      select.parentNode.className = `score-${select.value}`;
    };
    button.addEventListener("click", () => {
      const mark = form.elements.mark.value;
      select.value = select.value === mark ? "0" : mark;
      show();
      remember();
    });
    select.hidden = true;
    select.before(button);
    show();
  }
  form.querySelectorAll(".scripted").forEach((part) => (part.hidden = false));
  remember();
}
