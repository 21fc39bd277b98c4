// Files and links that leave the page.
(() => {
  lab.save = (filename, url) =>
    Object.assign(document.createElement("a"), { download: filename, href: url }).click();

  lab.saveText = (filename, text) => {
    // Excel reads a CSV file as UTF-8 only after a byte-order mark.
    const mark = filename.endsWith(".csv") && /[^\x00-\x7f]/.test(text) ? "\ufeff" : "";
    const url = URL.createObjectURL(new Blob([mark, text]));
    lab.save(filename, url);
    setTimeout(() => URL.revokeObjectURL(url), 60000);
  };

  lab.copy = async (text) => {
    try {
      await navigator.clipboard.writeText(text);
      return true;
    } catch {
      return false; // the clipboard needs https or localhost, and permission
    }
  };

  lab.shareLink = async (link) => {
    if (await lab.copy(link)) lab.toast("Link copied. It opens what you see here.");
    else window.prompt("Copy this link:", link);
  };

  lab.base64 = (blob) =>
    new Promise((resolve, reject) => {
      const reader = new FileReader();
      reader.onload = () => resolve(reader.result.split("base64,")[1] ?? "");
      reader.onerror = () => reject(reader.error);
      reader.readAsDataURL(blob.slice());
    });
})();
