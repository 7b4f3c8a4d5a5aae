'use strict';
const WIDTH = 256, HEIGHT = 192, FLIP_MILLISECONDS = 600;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// Buttons of which one is down. `choices` maps their labels to what `choose` is given.
function switcher(choices, choose) {
  const buttons = Object.entries(choices).map(([label, value], index) => {
    const button = element('button', {type: 'button', ariaPressed: index === 0}, label);
    button.onclick = () => {
      buttons.forEach(other => other.ariaPressed = other === button);
      choose(value);
    };
    return button;
  });
  return element('span', {}, ...buttons);
}

// The panes of one shot, which zoom and pan together.
class Viewer {
  constructor(panes) {
    this.panes = panes;
    this.pictures = ['expected', 'actual'].map(role => panes.querySelector(`.${role} img`)).filter(Boolean);
    const compares = this.pictures.length === 2;
    this.centre = compares ? [+panes.dataset.x + 0.5, +panes.dataset.y + 0.5] : [WIDTH / 2, HEIGHT / 2];
    this.readout = element('output');
    const zooms = switcher({'Fit': 0, '2×': 2, '4×': 4, '8×': 8, '16×': 16}, zoom => this.zoom(zoom));
    panes.before(element('div', {className: 'tools'}, compares ? this.addOverlay() : '', zooms, this.readout));
    this.ports = [...panes.querySelectorAll('.port')];
    this.ports.forEach(port => port.onpointermove = event => this.point(port, event));
  }

  // Expected and actual in one pane. Returns the buttons that choose how it shows them.
  addOverlay() {
    const sheet = element('div', {className: 'sheet'}, ...this.pictures.map(picture => picture.cloneNode()));
    this.caption = element('figcaption');
    this.slider = element('input', {type: 'range', max: WIDTH, value: WIDTH / 2, ariaLabel: 'split'});
    this.slider.oninput = () => this.split(this.slider.value, 'expected | actual');
    const port = element('div', {className: 'port'}, sheet);
    this.panes.prepend(element('figure', {className: 'both'}, this.caption, port, this.slider));
    return switcher({'Side by side': 'side', 'Slider': 'slider', 'Flip': 'flip'}, mode => this.show(mode));
  }

  split(x, caption) {
    this.panes.style.setProperty('--split', `${100 * x / WIDTH}%`);
    this.caption.textContent = caption;
  }

  show(mode) {
    ['slider', 'flip'].forEach(name => this.panes.classList.toggle(name, name === mode));
    clearInterval(this.timer);
    if (mode === 'flip') {
      let expected = false;
      const flip = () => (expected = !expected) ? this.split(WIDTH, 'expected') : this.split(0, 'actual');
      flip();
      this.timer = setInterval(flip, FLIP_MILLISECONDS);
    } else {
      this.slider.oninput();
    }
    this.scroll();
  }

  zoom(factor) {
    this.panes.style.setProperty('--width', factor ? `${factor * WIDTH}px` : '100%');
    this.panes.classList.toggle('zoomed', factor > 0);
    this.scroll();
  }

  scroll() {
    for (const port of this.ports) {
      const scale = port.firstChild.offsetWidth / WIDTH;
      port.scrollTo(this.centre[0] * scale - port.clientWidth / 2, this.centre[1] * scale - port.clientHeight / 2);
    }
  }

  // Dragging pans, and the pixel under the pointer is read out in the console's own steps.
  point(port, event) {
    const box = port.firstChild.getBoundingClientRect(), scale = box.width / WIDTH;
    if (event.buttons) {
      this.centre = [(port.scrollLeft + port.clientWidth / 2 - event.movementX) / scale,
                     (port.scrollTop + port.clientHeight / 2 - event.movementY) / scale];
      this.scroll();
    }
    const x = Math.floor((event.clientX - box.left) / scale), y = Math.floor((event.clientY - box.top) / scale);
    this.readers ??= this.pictures.map(picture => {
      const context = element('canvas', {width: WIDTH, height: HEIGHT}).getContext('2d', {willReadFrequently: true});
      context.drawImage(picture, 0, 0);
      return context;
    });
    const colours = this.readers.map((reader, index) => {
      const [r, g, b, a] = reader.getImageData(x, y, 1, 1).data;
      return `${this.pictures[index].alt} (${r >> 2}, ${g >> 2}, ${b >> 2}) alpha ${a >> 3}`;
    });
    this.readout.value = `x ${x}, y ${y}: ${colours.join(', ')}`;
  }
}

// A report may have thousands of shots, so each gets its controls when it first comes into view.
const watcher = new IntersectionObserver(entries => entries.filter(entry => entry.isIntersecting).forEach(entry => {
  watcher.unobserve(entry.target);
  new Viewer(entry.target);
}), {rootMargin: '600px'});
document.querySelectorAll('.panes').forEach(panes => watcher.observe(panes));
