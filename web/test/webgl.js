/** Runs in a page before its scripts. From then on `webgl` counts the frames drawn and the objects that are alive. */
export function countWebGL() {
  const counts = { frames: 0, objects: 0 };
  /** @type {any} */
  const prototype = WebGL2RenderingContext.prototype;
  /** @type {(name: string, count: () => unknown) => void} */
  const watch = (name, count) => {
    prototype[name] = new Proxy(prototype[name], {
      apply(...call) {
        count();
        return Reflect.apply(...call);
      },
    });
  };
  watch("clear", () => counts.frames++);
  for (const kind of ["Buffer", "Texture", "Program", "VertexArray", "Framebuffer", "Renderbuffer"]) {
    watch(`create${kind}`, () => counts.objects++);
    watch(`delete${kind}`, () => counts.objects--);
  }
  Object.assign(self, { webgl: counts });
}
