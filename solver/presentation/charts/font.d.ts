/** The build turns such a file into a `data:` address. */
declare module '*.ttf?inline' {
  const address: string;
  export default address;
}
