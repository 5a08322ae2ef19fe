declare module "covertlab:styles" {
  /** The whole stylesheet, for a shadow root. */
  const text: string;
  export default text;
}
