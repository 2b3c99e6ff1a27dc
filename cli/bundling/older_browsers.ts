// What the engine uses and the browsers that need WebGL2 may lack: Safari from 16.4, Chrome from 110 and Firefox from 125.
// Each script of a build starts with this, so it is short, and does only what the engine and most games ask of it.
// tests/cli/older_browsers_test.ts keeps the engine from using anything else that is newer than those browsers.

const STAND_INS = [
  // esbuild's stand-in for `using` looks for the registered symbols.
  "for(const n of[`dispose`,`asyncDispose`])Symbol[n]??=Symbol.for(`Symbol.${n}`)",
  "Map.groupBy??=(a,f,m=new Map,i=0)=>{for(const x of a){const k=f(x,i++);m.get(k)?.push(x)??m.set(k,[x])}return m}",
  "Promise.withResolvers??=(o={})=>(o.promise=new Promise((a,b)=>{o.resolve=a;o.reject=b}),o)",
  "URL.canParse??=(...a)=>{try{return!!new URL(...a)}catch{return!1}}",
  "Uint8Array.fromBase64??=t=>Uint8Array.from(atob(t),c=>c.charCodeAt(0))",
];

export const FOR_OLDER_BROWSERS = `${STAND_INS.join(";")};`;
